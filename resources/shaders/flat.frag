#version 150 core

// z > 0: a line or a disc of that half width, with xy the offset from its middle. z = 0: a plain fill.
// z = -1 and -2: a letter and its halo, with xy the place in the atlas.
in vec3 shape;
in vec4 paint;

uniform sampler2D atlas;
uniform float pixelRatio;

out vec4 fragment;

void main() {
    float coverage = 1.0;
    if (shape.z > 0.0) {
        coverage = clamp((shape.z - length(shape.xy)) * pixelRatio + 0.5, 0.0, 1.0);
    } else if (shape.z < -0.5) {
        vec2 glyph = texelFetch(atlas, ivec2(shape.xy * vec2(textureSize(atlas, 0))), 0).rg;
        coverage = shape.z < -1.5 ? glyph.g : glyph.r;
    }
    fragment = vec4(paint.rgb, paint.a * coverage);
}
