theta1 = 30*pi/180; theta2 = 0.7; q = [0.1 0.2 0.05];
DH = [0    pi/2  0.3       theta1
      0.45 0     0         theta2-pi/2
      0.05 0     q(3)+0.1  0];
for i = 1:3
    a = DH(i,1); alpha = DH(i,2); d = DH(i,3); theta = DH(i,4);
end
