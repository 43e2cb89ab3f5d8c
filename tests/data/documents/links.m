clear all; close all
column = 0.3; mm = 1e-3;
L(1) = Link([0 column 0 pi/2], 'standard');
L(2) = Link('d', 0, 'a', 450*mm, ...
    'alpha', 0, 'm', 2, 'r', [0 0 0.1]);
L(3) = Link([0, 0, 0.05, 0, 1, 0.1]); L(3).qlim = [0 0.2];
arm = SerialLink(L, 'name', 'demo');
arm.offset = [0 -pi/2 0.1];
T = arm.fkine([0 0 0])'
