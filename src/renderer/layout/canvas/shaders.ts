import { DASH_GAP_PIXELS, DASH_PIXELS } from './layers'

/** Device pixels count from the lower left. `pose` holds a copy's x, y, cosine and sine. */
const PLACING = /* glsl */ `
  uniform vec2 centre;
  uniform vec2 size;
  uniform float scale;
  attribute vec4 pose;
  attribute float flip;
  attribute vec4 tint;
  varying vec4 colour;

  vec2 toPixels(vec2 point) {
    point.x *= flip;
    vec2 turned = vec2(point.x * pose.z - point.y * pose.w, point.x * pose.w + point.y * pose.z);
    return (turned + (pose.xy - centre)) * scale + 0.5 * size;
  }

  vec4 toClip(vec2 pixels) {
    return vec4(2.0 * pixels / size - 1.0, 0.0, 1.0);
  }`

export const FILL_SHADERS = {
  vertexShader: /* glsl */ `${PLACING}
    void main() {
      colour = tint;
      gl_Position = toClip(toPixels(position.xy));
    }`,
  fragmentShader: /* glsl */ `
    varying vec4 colour;
    void main() {
      gl_FragColor = colour;
    }`
}

/**
 * WebGL's own lines are one jagged pixel wide. Here each chord is a quad, shaded by the distance to the chord, which
 * gives any width, round ends and smooth edges. `position` says which corner, and how far along the stroke the chord
 * starts; `pen` holds the width in pixels and in millimetres, and whether to dash.
 */
export const LINE_SHADERS = {
  vertexShader: /* glsl */ `${PLACING}
    uniform float pixelRatio;
    attribute vec4 chord;
    attribute vec3 pen;
    varying vec2 place;
    varying vec2 extent;
    varying float dash;

    void main() {
      float width = max(1.0, floor(pen.x * pixelRatio + 0.25)) * sign(pen.x) + pen.y * scale;
      vec2 from = toPixels(chord.xy);
      vec2 to = toPixels(chord.zw);
      // Long level and upright lines move onto the pixel grid, where they are sharp.
      float middle = 0.5 * mod(width, 2.0);
      vec2 span = abs(to - from);
      if (pen.y == 0.0 && span.x < 0.01 && span.y > 4.0) from.x = to.x = floor(from.x - middle + 0.5) + middle;
      if (pen.y == 0.0 && span.y < 0.01 && span.x > 4.0) from.y = to.y = floor(from.y - middle + 0.5) + middle;

      float chordLength = distance(from, to);
      vec2 ahead = chordLength > 0.0 ? (to - from) / chordLength : vec2(1.0, 0.0);
      float reach = 0.5 * width + 0.5;
      place = vec2(mix(-reach, chordLength + reach, position.x), position.y * reach);
      extent = vec2(chordLength, reach);
      dash = pen.z * (position.z * scale + place.x + reach) / pixelRatio;
      colour = tint;
      gl_Position = toClip(from + ahead * place.x + vec2(-ahead.y, ahead.x) * place.y);
    }`,
  fragmentShader: /* glsl */ `
    varying vec4 colour;
    varying vec2 place;
    varying vec2 extent;
    varying float dash;

    void main() {
      float away = length(vec2(place.x - clamp(place.x, 0.0, extent.x), place.y));
      float inked = step(mod(dash, ${DASH_PIXELS + DASH_GAP_PIXELS}.0), ${DASH_PIXELS}.0);
      gl_FragColor = vec4(colour.rgb, colour.a * inked * clamp(extent.y - away, 0.0, 1.0));
    }`
}
