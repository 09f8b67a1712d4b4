<instance>
  <parameter id="slow" value="3"/>
  <machine>
    <resource id="arm" changeover="1">
      <changeover from="hot" to="pool" time="$slow"/>
      <break start="20" end="24"/>
    </resource>
    <storage id="near" capacity="1"/>
    <storage id="far" capacity="2"/>
  </machine>
  <test-type id="a">
    <activity id="load" duration="$slow">
      <use resource="arm" from="pool" to="hot"/>
      <mode id="near" duration="1"><occupy storage="near"/></mode>
      <mode id="far"><occupy storage="far"/></mode>
    </activity>
    <activity id="unload" duration="2">
      <mode id="far"><use resource="arm" state="hot"/><vacate storage="far"/></mode>
      <mode id="near"><use resource="arm" state="hot"/><vacate storage="near"/></mode>
    </activity>
    <precedence from="load" to="unload" min="9"/>
    <same-mode from="load" to="unload"/>
    <clock activity="load" period="4" min="1" max="2"/>
  </test-type>
  <workload>
    <tests type="a" count="2" due="30" weight="2"/>
  </workload>
</instance>
