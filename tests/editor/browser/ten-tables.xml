<waveform format="1" name="ten-tables" controller="uc8159" kind="tricolor">
  <description>Every table of a UC8159, each with timing of its own. For tests, not for glass.</description>
  <param name="shakes" value="6" min="1" max="20"/>
  <voltages high2="5" low2="-5"/>
  <frame-rate hz="50"/>
  <table for="black">
    <group><phase frames="40" level="low"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group><phase frames="40" level="high"/><phase frames="4"/></group>
  </table>
  <table for="grey1">
    <group><phase frames="26" level="low"/><phase frames="14"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group><phase frames="26" level="high"/><phase frames="18"/></group>
  </table>
  <table for="grey2">
    <group><phase frames="12" level="low"/><phase frames="28"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group><phase frames="12" level="high"/><phase frames="32"/></group>
  </table>
  <table for="white">
    <group><phase frames="40" level="high"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group><phase frames="40" level="low"/><phase frames="4"/></group>
  </table>
  <table for="red">
    <group><phase frames="32" level="low"/><phase frames="8"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group repeat="4"><phase frames="2" level="low"/><phase frames="30" level="high2"/></group>
  </table>
  <table for="red1">
    <group><phase frames="24" level="low"/><phase frames="16"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group repeat="3"><phase frames="2" level="low"/><phase frames="30" level="high2"/></group>
  </table>
  <table for="red2">
    <group><phase frames="16" level="low"/><phase frames="24"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group repeat="2"><phase frames="2" level="low"/><phase frames="30" level="high2"/></group>
  </table>
  <table for="red3">
    <group><phase frames="8" level="low"/><phase frames="32"/></group>
    <group repeat="shakes"><phase frames="8" level="high"/><phase frames="8" level="low"/></group>
    <group><phase frames="2" level="low"/><phase frames="30" level="high2"/></group>
  </table>
  <table for="vcom">
    <group><phase frames="40"/></group>
    <group repeat="shakes"><phase frames="8" level="low"/><phase frames="8" level="high"/></group>
  </table>
  <table for="xon">
    <group><phase frames="40"/></group>
  </table>
</waveform>
