<instance version="1" name="cell" time-unit="s">
  <machine>
    <resource id="arm" capacity="2" initial="rack">
      <station id="rack" at="0"/>
      <station id="oven" at="3"/>
    </resource>
    <resource id="probe" samples="together"/>
    <storage id="oven" capacity="2"/>
  </machine>
  <test-type id="t">
    <activity id="sample" duration="2"><use resource="probe"/></activity>
    <activity id="in" duration="2"><use resource="arm" from="rack" to="oven"/><occupy storage="oven"/></activity>
    <activity id="out" duration="1"><use resource="arm" state="oven"/><vacate storage="oven"/></activity>
    <precedence from="sample" to="in"/>
    <precedence from="in" to="out" min="6" max="12"/>
  </test-type>
</instance>
