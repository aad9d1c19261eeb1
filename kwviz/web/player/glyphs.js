// How one node looks. The stage and its legend both draw with these.

import { COLOURS } from "../theme.js";
import { ARROW_ANGLE, HALO_OPACITY, isSpeck, partLength } from "./proportions.js";

const TURN = 2 * Math.PI;
const FAINT = 0.45;
const faded = (colour, opacity) => colour + Math.round(255 * opacity).toString(16).padStart(2, "0");

export function disc(pen, x, y, r, fill, stroke, width = 1) {
  pen.beginPath();
  pen.arc(x, y, r, 0, TURN);
  finish(pen, fill, stroke, width);
}

function finish(pen, fill, stroke, width) {
  if (fill) (pen.fillStyle = fill), pen.fill();
  if (stroke) (pen.strokeStyle = stroke), (pen.lineWidth = width), pen.stroke();
}

function spiky(pen, x, y, points, outer, inner, rim, fill = COLOURS.p) {
  pen.beginPath();
  for (let i = 0; i < 2 * points; i++) {
    const r = i % 2 ? inner : outer, angle = (i * Math.PI) / points;
    pen.lineTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
  }
  pen.closePath();
  finish(pen, fill, COLOURS.paper, rim);
}

// `share` is z as a part of the run's largest z, shown by area.
export function halo(pen, x, y, r, share) {
  const reach = partLength("haloInside", r) + partLength("haloWidth", r) * Math.sqrt(share);
  disc(pen, x, y, reach, faded(COLOURS.z, HALO_OPACITY.fill), faded(COLOURS.z, HALO_OPACITY.rim), partLength("haloRim", r));
}

// How much of its bound a node uses: from pale to deep pink, and red past the bound.
export function heat(pen, x, y, r, ratio) {
  if (ratio > 0) disc(pen, x, y, r * 1.9, ratio > 1 + 1e-6 ? COLOURS.broken : `hsl(330 75% 60% / ${0.1 + 0.7 * ratio})`);
}

export function brackets(pen, x, y, r) {
  pen.setLineDash([r, r * 2.2]);
  pen.lineDashOffset = r / 2;
  pen.beginPath();
  pen.rect(x - r * 1.6, y - r * 1.6, r * 3.2, r * 3.2);
  finish(pen, null, COLOURS.ink, Math.max(1.5, r / 7));
  pen.setLineDash([]);
}

export function cross(pen, x, y, r, colour) {
  pen.beginPath();
  for (const side of [-r, r]) pen.moveTo(x - r, y - side), pen.lineTo(x + r, y + side);
  finish(pen, null, colour, partLength("crossWidth", r));
}

export function body(pen, x, y, r, { gray, tint, wedge, wedgeColour, ring, star, diamond, broken, crashed, speck = isSpeck(r) }) {
  const length = (part) => partLength(part, r);
  // A gap keeps the ring apart from a tint of its own colour.
  if (ring) disc(pen, x, y, length(tint ? "ringApart" : "ringInside") + length("ringWidth") / 2, tint && COLOURS.paper, COLOURS.active, length("ringWidth"));
  if (star) spiky(pen, x, y, 5, length("starPoint"), length("starNotch"), length("memberRim"), tint === COLOURS.paper ? undefined : tint);
  else if (diamond) spiky(pen, x, y, 2, length("diamond"), length("diamond"), length("memberRim"));
  else {
    const [grayFill, rim] = speck ? [COLOURS.speckGray, gray ? COLOURS.speckGray : COLOURS.speckRim] : [COLOURS.gray, COLOURS.rim];
    if (tint) disc(pen, x, y, r, tint, !speck ? COLOURS.rim : tint === COLOURS.paper ? COLOURS.muted : tint, length("rim"));
    else disc(pen, x, y, r, gray ? grayFill : COLOURS.white, rim, length("rim"));
    if (wedge > 0) {
      // The wedge leaves a rim, so that the node's colour still shows at x = 1.
      pen.beginPath();
      pen.moveTo(x, y);
      pen.arc(x, y, length("wedge"), -TURN / 4, TURN * (wedge - 0.25));
      finish(pen, wedgeColour);
    }
  }
  if (crashed) cross(pen, x, y, length("crashed"), COLOURS.ink);
  if (broken) {
    disc(pen, x, y, length("violation"), null, COLOURS.broken, length("violationWidth"));
    // The badge lies on its own node, at the corner that the wedge reaches last.
    const badge = [x - length("alarmOffset"), y - length("alarmOffset")];
    disc(pen, ...badge, length("alarmRadius"), COLOURS.broken);
    setType(pen, length("alarmType"), 700);
    pen.fillStyle = COLOURS.paper;
    pen.fillText("!", ...badge);
  }
}

// Draws faintly if `isFaint`.
export function faintly(pen, isFaint, draw) {
  if (isFaint) pen.globalAlpha = FAINT;
  draw();
  pen.globalAlpha = 1;
}

export function rangeCircle(pen, x, y, r, dash) {
  pen.setLineDash([dash, dash]);
  disc(pen, x, y, r, null, COLOURS.muted, 1);
  pen.setLineDash([]);
}

export function setType(pen, size, weight, slanted = false) {
  pen.font = `${slanted ? "italic " : ""}${weight} ${size}px -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
}

// A name sits on a plate, so that it is not taken for a value.
export function nameTag(pen, text, { x, y, width, height }, strong) {
  pen.beginPath();
  pen.roundRect(x - width / 2, y - height / 2, width, height, 4);
  finish(pen, strong ? COLOURS.ink : COLOURS.lit, strong ? null : COLOURS.track, 0.75);
  pen.fillStyle = strong ? COLOURS.paper : COLOURS.ink;
  pen.fillText(text, x, y + 0.5, width);
}

export function outlined(pen, text, x, y, colour) {
  pen.lineJoin = "round";
  pen.lineWidth = 3.5;
  pen.strokeStyle = COLOURS.paper + "e6";
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function arrow(pen, x0, y0, x1, y1, r) {
  const angle = Math.atan2(y1 - y0, x1 - x0), head = partLength("arrowHead", r), gap = partLength("arrowGap", r);
  const x = x1 - Math.cos(angle) * gap, y = y1 - Math.sin(angle) * gap;
  pen.beginPath();
  pen.moveTo(x0, y0);
  pen.lineTo(x, y);
  for (const side of [-ARROW_ANGLE, ARROW_ANGLE]) {
    pen.moveTo(x - head * Math.cos(angle + side), y - head * Math.sin(angle + side));
    pen.lineTo(x, y);
  }
  finish(pen, null, COLOURS.p, partLength("arrowWidth", r));
}
