<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="partial" panel="waveshare-5in83b" kind="transition">
  <description>
    Drives only the pixels that change, with no flash. Ghosts add up, so follow every few with a
    full refresh. It does not drive the red ink: clear any red with the three-colour waveform first.
    Not yet tried on glass.
  </description>

  <!-- The frames that take a pixel from black to white at room temperature. Lower is faster, and
       higher gives more contrast. The waveform stays balanced at any value. -->
  <param name="drive" value="25" min="4" max="80"/>
  <!-- The bands at the end change this, and the params after it follow. -->
  <param name="slowness" value="1"/>
  <param name="push" value="round(drive * slowness)"/>

  <!-- "high" darkens and "low" lightens. VCOM differs from one panel to the next, so it is left
       out: add vcom="..." here if you know yours. -->
  <voltages high="15" low="-15"/>
  <frame-rate hz="50"/>

  <!-- A pixel plays the table of its old and new colour: bw is black to white, and ww stays white.
       A table that a phase does not name rests at 0 V. -->

  <!-- One push is not balanced by itself: the opposite push cancels it when the pixel changes
       back. -->
  <group>
    <phase frames="push" bw="low" wb="high"/>
    <phase frames="2"/>
  </group>

  <!-- Ink is slower in the cold. The factors follow published waveforms of other films. -->
  <band to="5"><param name="slowness" value="3"/></band>
  <band from="5" to="10"><param name="slowness" value="2.2"/></band>
  <band from="10" to="15"><param name="slowness" value="1.7"/></band>
  <band from="15" to="20"><param name="slowness" value="1.3"/></band>
  <band from="20"/>
</waveform>
