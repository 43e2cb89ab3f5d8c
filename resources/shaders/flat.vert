#version 150 core

in vec3 position;
in vec3 detail;
in vec4 color;

uniform mat4 toClip;

out vec3 shape;
out vec4 paint;

void main() {
    shape = detail;
    paint = color;
    gl_Position = toClip * vec4(position, 1.0);
}
