#version 150 core

in vec3 normal;
in vec4 paint;

out vec4 fragment;

// Matte, lit from over the viewer's left shoulder. The darker rim outlines shapes against a pale background.
void main() {
    vec3 facing = normalize(normal.z < 0.0 && paint.a < 1.0 ? -normal : normal);
    float key = dot(facing, vec3(-0.37, 0.56, 0.74));
    float light = 0.60 + 0.36 * max(key, 0.0) + 0.16 * facing.z;
    float rim = 1.0 - abs(facing.z);
    fragment = vec4(paint.rgb * light, min(1.0, paint.a * (1.0 + 1.5 * rim * rim)));
}
