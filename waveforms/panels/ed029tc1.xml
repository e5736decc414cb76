<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" id="ed029tc1" controller="uc8151c" width="128" height="296">
  <description>E Ink ED029TC1 2.9", black and white</description>
  <temperature min="0" max="50"/>
  <!-- The datasheet rates no voltage for the film: these are the ends of its register tables. -->
  <limits source="11" gate="16" vcom-min="-3" vcom-max="0"/>

  <!-- The chip's code for 128 x 296. -->
  <options size="2"/>

  <!-- The booster's soft start. -->
  <command code="0x06" data="17 17 17"/>
</panel>
