<robot name="lab arm" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="upper" default="0.4"/>
  <xacro:macro name="turn" params="parent child xyz axis">
    <joint name="to_${child}" type="continuous">
      <parent link="${parent}"/><child link="${child}"/><origin xyz="${xyz}"/><axis xyz="${axis}"/>
    </joint>
  </xacro:macro>
  <link name="foot">
    <visual><origin xyz="0 0 0.1"/><geometry><box size="0.2 0.2 0.2"/></geometry></visual>
  </link>
  <link name="upper_arm">
    <visual>
      <origin xyz="${$(arg upper) / 2} 0 0" rpy="0 ${pi / 2} 0"/>
      <geometry><cylinder radius="0.04" length="$(arg upper)"/></geometry>
      <material name="red"><color rgba="1 0 0 1"/></material>
    </visual>
  </link>
  <link name="forearm">
    <visual><geometry><mesh filename="package://lab_arm/meshes/wedge.stl" scale="0.001 0.001 0.001"/></geometry></visual>
  </link>
  <link name="tool0"/>
  <xacro:turn parent="foot" child="upper_arm" xyz="0 0 0.25" axis="0 0 1"/>
  <xacro:turn parent="upper_arm" child="forearm" xyz="$(arg upper) 0 0" axis="0 1 0"/>
  <joint name="flange" type="fixed"><parent link="forearm"/><child link="tool0"/><origin xyz="0.3 0 0"/></joint>
</robot>
