<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" id="waveshare-2in13-v4" controller="ssd1680" width="122" height="250">
  <description>Waveshare 2.13" V4, black and white</description>
  <temperature min="0" max="50"/>
  <!-- The datasheet rates no voltage for the film: these are the ends of its register tables. -->
  <limits source="17" gate="20" vcom-min="-3" vcom-max="0"/>
  <rest partial-updates="5"/>
  <factory-refresh ms="3000"/>

  <!-- The glass is wired to sources S8 and up. -->
  <command code="0x21" data="00 80"/>
</panel>
