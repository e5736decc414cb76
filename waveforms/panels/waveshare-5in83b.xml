<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" id="waveshare-5in83b" controller="uc8179" width="648" height="480" red="yes">
  <description>Waveshare 5.83" (B), black, white and red</description>
  <temperature min="0" max="40"/>
  <!-- The datasheet rates no voltage for the film: these are the ends of its register tables. -->
  <limits source="15" gate="20" vcom-min="-4.05" vcom-max="0"/>
  <rest seconds="180"/>
  <factory-refresh ms="12000"/>

  <!-- One data line, and the usual gap between source and gate switching. -->
  <command code="0x15" data="00"/>
  <command code="0x60" data="22"/>
</panel>
