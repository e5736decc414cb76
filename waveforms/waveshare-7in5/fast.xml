<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="fast" panel="waveshare-7in5" kind="absolute">
  <description>
    A quick refresh in black and white, with one flash. It leaves more of a ghost than a full one.
    Not yet tried on glass.
  </description>

  <!-- The frames that take a pixel from black to white at room temperature. Lower is faster, and
       higher gives more contrast. The waveform stays balanced at any value. -->
  <param name="drive" value="30" min="4" max="80"/>
  <!-- The bands at the end change this, and the params after it follow. -->
  <param name="slowness" value="1"/>
  <param name="push" value="round(drive * slowness)"/>

  <!-- "high" darkens and "low" lightens; this chip fixes them at 15 V and -15 V. VCOM differs from
       one panel to the next, so it is left out: add <voltages vcom="..."/> if you know yours. -->
  <frame-rate hz="50"/>

  <!-- A pixel plays the table of its new colour. A table that a phase does not name rests at 0
       V. -->

  <!-- Show the negative. This pays in advance for the last push, so that no charge builds up. -->
  <group>
    <phase frames="push" black="low" white="high"/>
  </group>

  <!-- Show the picture, then let the pixels discharge. -->
  <group>
    <phase frames="push" black="high" white="low"/>
    <phase frames="2"/>
  </group>

  <!-- Ink is slower in the cold. The factors follow published waveforms of other films. -->
  <band to="5"><param name="slowness" value="3"/></band>
  <band from="5" to="10"><param name="slowness" value="2.2"/></band>
  <band from="10" to="15"><param name="slowness" value="1.7"/></band>
  <band from="15" to="20"><param name="slowness" value="1.3"/></band>
  <band from="20"/>
</waveform>
