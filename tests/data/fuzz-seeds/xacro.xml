<xacro:arg name="n" default="2"/><xacro:property name="d" value="${dict(k=[1, 4.5], s='a b'.split())}"/>
<xacro:macro name="m" params="a b:=2 d:=^ *place"><link name="l${a}"/><joint name="j${a}" type="continuous">
<parent link="l${a - 1}"/><child link="l${a}"/><xacro:insert_block name="place"/></joint>
<xacro:if value="${a &lt; $(arg n) and 'k' in d}"><xacro:m a="${a + 1}"><origin xyz="${d['k'][-1] ** 2 % 3} 0 ${cos(pi / b)}"/></xacro:m></xacro:if>
</xacro:macro><link name="l0"><visual><geometry><box size="1 1 1"/></geometry></visual></link>
<xacro:m a="1"><mimic joint="j2" multiplier="0.5"/></xacro:m>
