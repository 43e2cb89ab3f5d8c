#version 150 core

in vec3 position;
in vec3 detail;
in vec4 color;

uniform mat4 toClip;
uniform mat4 toViewer;
uniform vec4 cut;

out vec3 normal;
out vec4 paint;
out float beyondCut;

void main() {
    normal = (toViewer * vec4(detail, 0.0)).xyz;
    paint = color;
    beyondCut = dot(cut, vec4(position, 1.0));
    gl_Position = toClip * vec4(position, 1.0);
}
