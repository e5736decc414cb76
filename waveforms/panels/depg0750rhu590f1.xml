<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" id="depg0750rhu590f1" controller="uc8159" width="640" height="384" red="yes">
  <description>DEPG0750RHU590F1 7.5", black, white and red</description>
  <temperature min="10" max="40"/>
  <!-- The datasheet rates no voltage for the film: these are the ends of its register tables. -->
  <limits source="15" gate="20" vcom-min="-4" vcom-max="0"/>
  <factory-refresh ms="15000"/>

  <!-- The power setting that drivers send to the 7.5" panels, 37h 00h. -->
  <voltages gate="20"/>
  <options driver-data="3"/>

  <!-- The booster's soft start as drivers set it for other red 7.5" panels, and the usual gap
       between source and gate switching. -->
  <command code="0x06" data="C7 CC 15"/>
  <command code="0x60" data="22"/>
</panel>
