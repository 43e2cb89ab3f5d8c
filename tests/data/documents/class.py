"""An arm, with a [bracket in its text."""
import numpy as np
import roboticstoolbox as rtb


class Arm(rtb.DHRobot):
    def __init__(self):
        deg = np.pi / 180
        links = [rtb.RevoluteDH(0.3, alpha=90 * deg)]
        links.append(rtb.RevoluteDH(a=0.45, offset=np.radians(-90), qlim=np.array([-100, 100]) * deg))
        links += [rtb.PrismaticDH(a=0.05, offset=0.1, qlim=[0, 0.2])]
        super().__init__(links, name="demo")
