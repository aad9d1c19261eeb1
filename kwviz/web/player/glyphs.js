// How one node looks. The stage and its legend both draw with these.

import { COLOURS } from "../theme.js";

const TURN = 2 * Math.PI;

export function disc(pen, x, y, r, fill, stroke, width = 1) {
  pen.beginPath();
  pen.arc(x, y, r, 0, TURN);
  finish(pen, fill, stroke, width);
}

function finish(pen, fill, stroke, width) {
  if (fill) (pen.fillStyle = fill), pen.fill();
  if (stroke) (pen.strokeStyle = stroke), (pen.lineWidth = width), pen.stroke();
}

function spiky(pen, x, y, points, outer, inner) {
  pen.beginPath();
  for (let i = 0; i < 2 * points; i++) {
    const r = i % 2 ? inner : outer, angle = (i * Math.PI) / points;
    pen.lineTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
  }
  pen.closePath();
  finish(pen, COLOURS.p, COLOURS.paper, Math.min(1.5, outer / 9));
}

// `share` is z as a part of the run's largest z, shown by area.
export function halo(pen, x, y, r, share) {
  disc(pen, x, y, r * (1.15 + 1.15 * Math.sqrt(share)), COLOURS.z + "38", COLOURS.z + "70");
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
  finish(pen, null, colour, Math.max(1.2, r / 4));
}

export function body(pen, x, y, r, { gray, wedge, wedgeColour, ring, star, diamond, broken, crashed }) {
  if (ring) disc(pen, x, y, r * 1.27, null, COLOURS.active, Math.max(1.5, r * 0.3));
  if (star) spiky(pen, x, y, 5, r * 1.55, r * 0.8);
  else if (diamond) spiky(pen, x, y, 2, r * 1.35, r * 1.35);
  else {
    disc(pen, x, y, r, gray ? COLOURS.gray : COLOURS.white, COLOURS.rim, Math.min(1.4, r / 5));
    if (wedge > 0) {
      // The wedge leaves a rim, so that the node's colour still shows at x = 1.
      pen.beginPath();
      pen.moveTo(x, y);
      pen.arc(x, y, r * 0.72, -TURN / 4, TURN * (wedge - 0.25));
      finish(pen, wedgeColour);
    }
  }
  if (crashed) cross(pen, x, y, r * 1.1, COLOURS.ink);
  if (broken) {
    disc(pen, x, y, r * 1.65, null, COLOURS.broken, 2.5);
    label(pen, "!", x + r * 1.6, y - r * 1.6, COLOURS.broken, 18);
  }
}

export function label(pen, text, x, y, colour, size, outline = COLOURS.paper) {
  // z is slanted, so that it differs from x by more than its colour.
  pen.font = `${colour === COLOURS.zText ? "italic " : ""}700 ${size}px -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  pen.lineWidth = 3.5;
  pen.strokeStyle = outline + "e6";
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function arrow(pen, x0, y0, x1, y1, r) {
  const angle = Math.atan2(y1 - y0, x1 - x0), head = Math.min(9, r);
  const x = x1 - Math.cos(angle) * r * 1.5, y = y1 - Math.sin(angle) * r * 1.5;
  pen.beginPath();
  pen.moveTo(x0, y0);
  pen.lineTo(x, y);
  for (const side of [-0.45, 0.45]) {
    pen.moveTo(x - head * Math.cos(angle + side), y - head * Math.sin(angle + side));
    pen.lineTo(x, y);
  }
  finish(pen, null, COLOURS.p, Math.min(2.2, r / 3));
}
