<compiler angle="radian" eulerseq="zYx"/><default><joint axis="0 1 0" range="-1 1"/><default class="rail">
<joint type="slide"/><geom type="capsule" size="0.1" rgba="1 0 0 1"/></default></default><asset><mesh name="m" file="m.stl"/></asset>
<worldbody><body name="a" pos="0 0 1" euler="1 0 2"><joint name="j" pos="0.2 0 0" ref="0.1"/><geom type="mesh" mesh="m"/>
<frame zaxis="1 0 0"><body name="b" childclass="rail" xyaxes="0 1 0 0 0 1"><joint name="k"/><geom fromto="0 0 0 1 0 0"/>
<site name="tip" axisangle="1 1 1 2"/></body></frame></body></worldbody><equality><joint joint1="k" joint2="j" polycoef="0 1 0 0 0"/></equality>
