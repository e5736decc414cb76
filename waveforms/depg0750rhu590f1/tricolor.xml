<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="tricolor" panel="depg0750rhu590f1" kind="tricolor">
  <description>
    Black, white and red. Black and red ink are both drawn up by "high", but a weak voltage moves
    only the red. The right voltage depends on the film, so expect to adjust it. Not yet tried on
    glass.
  </description>

  <!-- The frames that take a pixel from black to white at room temperature. Lower is faster, and
       higher gives more contrast. The waveform stays balanced at any value. -->
  <param name="drive" value="50" min="10" max="80"/>
  <!-- Too high a voltage gives brown, and too low a one pink. Steps are 0.2 V. -->
  <param name="red_volts" value="4.2" min="3" max="7"/>
  <!-- More rounds give a deeper red. -->
  <param name="rounds" value="4" min="1" max="12"/>
  <!-- The bands at the end change this, and the params after it follow. -->
  <param name="slowness" value="1"/>
  <param name="push" value="round(drive * slowness)"/>
  <param name="red_rounds" value="round(rounds * slowness)"/>
  <param name="kick" value="8"/>

  <!-- "high" darkens and "low" lightens; this chip fixes them at 15 V and -15 V. VCOM differs from
       one panel to the next, so it is left out: add vcom="..." here if you know yours. -->
  <voltages high2="red_volts"/>
  <frame-rate hz="50"/>

  <!-- A pixel plays the table of its new colour. A table that a phase does not name rests at 0
       V. -->

  <!-- Pay in advance for the red: 75 frames at red_volts weigh as much as 5 * red_volts frames at
       15 V, and the kick pays for a part. -->
  <group repeat="red_rounds">
    <phase frames="5 * red_volts - kick" red="low"/>
  </group>

  <!-- Pay in advance for black and white. -->
  <group>
    <phase frames="push" black="low" white="high"/>
  </group>

  <!-- Shake the three inks loose from each other. -->
  <group repeat="round(10 * slowness)">
    <phase frames="8" black="high" white="high" red="high"/>
    <phase frames="8" black="low" white="low" red="low"/>
  </group>

  <!-- Swing every pixel from end to end, leaving it white. Then show black and white. -->
  <group>
    <phase frames="push" black="high" white="high" red="high"/>
    <phase frames="push" black="low" white="low" red="low"/>
    <phase frames="push" black="high" white="low"/>
  </group>

  <!-- Kick the black ink back, then coax the red to the front. -->
  <group repeat="red_rounds">
    <phase frames="kick" red="low"/>
    <phase frames="75" red="high2"/>
  </group>

  <!-- Let the pixels discharge. -->
  <group>
    <phase frames="2"/>
  </group>

  <!-- Ink is slower in the cold. The factors follow published waveforms of other films. -->
  <band to="15"><param name="slowness" value="1.7"/></band>
  <band from="15" to="20"><param name="slowness" value="1.3"/></band>
  <band from="20"/>
</waveform>
