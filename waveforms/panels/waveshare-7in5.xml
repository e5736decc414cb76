<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" id="waveshare-7in5" controller="uc8159" width="640" height="384">
  <description>Waveshare 7.5" (V1), black and white</description>
  <temperature min="0" max="50"/>
  <!-- The datasheet rates no voltage for the film: these are the ends of its register tables. -->
  <limits source="15" gate="20" vcom-min="-4" vcom-max="0"/>
  <rest seconds="180"/>
  <factory-refresh ms="4000"/>

  <!-- The power setting that drivers send to the 7.5" panels, 37h 00h. -->
  <voltages gate="20"/>
  <options driver-data="3"/>

  <!-- The booster's soft start, and the usual gap between source and gate switching. -->
  <command code="0x06" data="C7 CC 28"/>
  <command code="0x60" data="22"/>
</panel>
