<nesting><name>n</name><problem><boards><piece id="b"><component idPolygon="b"/></piece></boards>
<lot><piece id="p" quantity="2"><orientation><enumeration angle="90"/></orientation><component idPolygon="t" type="0" xOffset="1" yOffset="2"/></piece></lot></problem>
<polygons><polygon id="b"><lines><segment x0="0" y0="0"/><segment x0="99" y0="0"/><segment x0="99" y0="40"/><segment x0="0" y0="40"/></lines></polygon>
<polygon id="t"><lines><segment x0="0" y0="0"/><segment x0="9" y0="0"/><segment x0="4" y0="7"/></lines></polygon></polygons></nesting>
