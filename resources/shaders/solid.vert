#version 150 core

in vec3 position;
in vec3 detail;
in vec4 color;

// The same for a whole instance.
in vec3 axisX;
in vec3 axisY;
in vec3 axisZ;
in vec3 origin;
in vec4 tint;

uniform mat4 toClip;
uniform mat4 toViewer;
uniform vec4 cut;

out vec3 normal;
out vec4 paint;

void main() {
    mat3 axes = mat3(axisX, axisY, axisZ);
    vec4 place = vec4(origin + axes * position, 1.0);
    // Normals go by the inverse transpose. For axes at right angles, that divides each by its squared length.
    vec3 outward = axes * (detail / vec3(dot(axisX, axisX), dot(axisY, axisY), dot(axisZ, axisZ)));
    normal = mat3(toViewer) * normalize(outward);
    paint = color * tint;
    gl_ClipDistance[0] = -dot(cut, place);
    gl_Position = toClip * place;
}
