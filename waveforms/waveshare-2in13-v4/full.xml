<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="full" panel="waveshare-2in13-v4" kind="transition">
  <description>
    A full refresh in black and white, which flashes to clear the ghost of the old picture. Not yet
    tried on glass.
  </description>

  <!-- The frames that take a pixel from black to white at room temperature. Lower is faster, and
       higher gives more contrast. The waveform stays balanced at any value. -->
  <param name="drive" value="20" min="4" max="80"/>
  <!-- More flashes leave less ghosting. -->
  <param name="flashes" value="2" min="1" max="10"/>
  <!-- The bands at the end change this, and the params after it follow. -->
  <param name="slowness" value="1"/>
  <param name="push" value="round(drive * slowness)"/>

  <!-- "high" darkens and "low" lightens. VCOM differs from one panel to the next, so it is left
       out: add vcom="..." here if you know yours. -->
  <voltages high="15" low="-15"/>
  <frame-rate hz="50"/>

  <!-- A pixel plays the table of its old and new colour: bw is black to white, and ww stays white.
       A table that a phase does not name rests at 0 V. -->

  <!-- Show the negative. This pays in advance for the last push, so that no charge builds up. -->
  <group>
    <phase frames="push" bb="low" wb="low" bw="high" ww="high"/>
  </group>

  <!-- Swing every pixel from end to end, so that the ink forgets where it was. -->
  <group repeat="flashes">
    <phase frames="push" bb="high" wb="high" bw="high" ww="high"/>
    <phase frames="push" bb="low" wb="low" bw="low" ww="low"/>
  </group>

  <!-- Show the picture, then let the pixels discharge. -->
  <group>
    <phase frames="push" bb="high" wb="high" bw="low" ww="low"/>
    <phase frames="2"/>
  </group>

  <!-- Ink is slower in the cold. The factors follow published waveforms of other films. -->
  <band to="5"><param name="slowness" value="3"/></band>
  <band from="5" to="10"><param name="slowness" value="2.2"/></band>
  <band from="10" to="15"><param name="slowness" value="1.7"/></band>
  <band from="15" to="20"><param name="slowness" value="1.3"/></band>
  <band from="20"/>
</waveform>
