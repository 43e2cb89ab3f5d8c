import math
dh_d = [0.3] + [0] * 1 + [0.1]
dh_a = [0, 0.45, 0.05]
dh_alpha = [90, 0, 0]
joint_types = ['R', 'R', 'P']
theta_offset = [0, -90, 0]
