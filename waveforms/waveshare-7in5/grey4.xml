<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="grey4" panel="waveshare-7in5" kind="absolute">
  <description>
    Four greys: clears to white, then darkens each pixel for as long as its shade needs. Greys
    depend on the film, so expect to adjust the two of them. Not yet tried on glass.
  </description>

  <!-- The frames that take a pixel from black to white at room temperature. Lower is faster, and
       higher gives more contrast. The waveform stays balanced at any value. -->
  <param name="drive" value="70" min="20" max="160"/>
  <!-- The frames that darken white to grey1, the darker grey, and to grey2. -->
  <param name="dark" value="12" min="2" max="40"/>
  <param name="light" value="5" min="1" max="30"/>
  <!-- The bands at the end change this, and the params after it follow. -->
  <param name="slowness" value="1"/>
  <param name="push" value="round(drive * slowness)"/>
  <param name="push1" value="min(push, round(dark * slowness))"/>
  <param name="push2" value="min(push1, round(light * slowness))"/>

  <!-- "high" darkens and "low" lightens; this chip fixes them at 15 V and -15 V. VCOM differs from
       one panel to the next, so it is left out: add <voltages vcom="..."/> if you know yours. -->
  <frame-rate hz="100"/>

  <!-- A pixel plays the table of its new colour. A table that a phase does not name rests at 0
       V. -->

  <!-- Pay in advance for the darkening at the end, so that no charge builds up. -->
  <group>
    <phase frames="push2" black="low" grey1="low" grey2="low"/>
    <phase frames="push1 - push2" black="low" grey1="low"/>
    <phase frames="push - push1" black="low"/>
  </group>

  <!-- Swing every pixel from end to end, and leave all of them equally white. -->
  <group repeat="2">
    <phase frames="push" black="high" grey1="high" grey2="high" white="high"/>
    <phase frames="push" black="low" grey1="low" grey2="low" white="low"/>
  </group>

  <!-- Darken: the lighter a shade, the sooner it stops. Then let the pixels discharge. -->
  <group>
    <phase frames="push2" black="high" grey1="high" grey2="high"/>
    <phase frames="push1 - push2" black="high" grey1="high"/>
    <phase frames="push - push1" black="high"/>
    <phase frames="2"/>
  </group>

  <!-- Ink is slower in the cold. The factors follow published waveforms of other films. -->
  <band to="5"><param name="slowness" value="3"/></band>
  <band from="5" to="10"><param name="slowness" value="2.2"/></band>
  <band from="10" to="15"><param name="slowness" value="1.7"/></band>
  <band from="15" to="20"><param name="slowness" value="1.3"/></band>
  <band from="20" to="28"/>
  <band from="28" to="35"><param name="slowness" value="0.7"/></band>
  <band from="35"><param name="slowness" value="0.5"/></band>
</waveform>
