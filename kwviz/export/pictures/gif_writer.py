"""A whole run as a GIF: which steps it shows, for how long and in which colours."""

from collections.abc import Sequence
from io import BytesIO

import numpy as np

from kwviz.export.pictures.png_writer import Canvas, rgb
from kwviz.export.pictures.scene_builder import SceneBuilder
from kwviz.export.run_description import run_description
from kwviz.playback.program_variables import tint_variable
from kwviz.playback.step_picture import COLOURS, event, quiet_steps
from kwviz.playback.tints import TINTS
from kwviz.simulation.trace import Trace

MAX_FRAMES, MIN_FRAMES = 120, 6
_NODE_BUDGET = 20_000  # nodes drawn over all frames
_MS_PER_CHARACTER, _SHORTEST_MS, _LAST_EXTRA_MS = 40, 1200, 3000


def write_gif(trace: Trace) -> bytes:
    from PIL import Image

    steps = _chosen_steps(trace)
    builder, palette = SceneBuilder(trace, steps), _palette(trace, steps)
    palette_image = Image.new("P", (1, 1))
    palette_image.putpalette(palette)
    canvas, frames = None, []
    for scene in map(builder.scene, steps):
        canvas = canvas or Canvas(scene, 1)
        frames.append(canvas.image(scene).quantize(palette=palette_image, dither=Image.Dither.NONE))
    file = BytesIO()
    frames[0].save(
        file,
        "GIF",
        save_all=True,
        append_images=frames[1:],
        duration=_durations(trace, steps),
        loop=0,
        disposal=1,
        palette=palette,
        optimize=True,  # stores only the pixels that change
        comment=run_description(trace),
    )
    return file.getvalue()


def _chosen_steps(trace: Trace) -> list[int]:
    """The steps that get a frame: all outside quiet iterations.

    If they are too many, the first and last have priority, and then those with an event.
    """
    max_frames = max(MIN_FRAMES, min(MAX_FRAMES, _NODE_BUDGET // (len(trace.network) or 1)))
    chosen = {0, len(trace) - 1}
    rest = sorted(set(range(len(trace))) - quiet_steps(trace) - chosen)
    events = {step: event(trace, step) for step in rest}
    first_violation = [step for step in rest if events[step] == "violation"][:1]
    for group in (first_violation, [step for step in rest if events[step]], rest):
        unchosen = [step for step in group if step not in chosen]
        evenly = np.linspace(0, len(unchosen) - 1, min(len(unchosen), max_frames - len(chosen)))
        chosen.update(unchosen[round(i)] for i in evenly)
    return sorted(chosen)


def _durations(trace: Trace, steps: Sequence[int]) -> list[int]:
    """How long each frame stays: time to read the caption, unless a line repeats and changes nothing."""
    seen, durations = set(), []
    for step in steps:
        kind = id(trace[step].kind)
        is_new = kind not in seen or event(trace, step)
        caption_ms = _MS_PER_CHARACTER * len(trace.caption(step)) if is_new else 0
        durations.append(max(_SHORTEST_MS, caption_ms))
        seen.add(kind)
    durations[-1] = max(durations) + _LAST_EXTRA_MS
    return durations


def _palette(trace: Trace, steps: Sequence[int]) -> bytes:
    """The picture's colours, and the blends that halos and smooth outlines make of them."""
    tinted = any(tint_variable(trace, step) for step in steps)
    pure = [rgb(name) for name in COLOURS if tinted or name not in TINTS]
    halos = [rgb("z") + (rgb("paper") - rgb("z")) * 0.78**depth for depth in (1, 2, 3)]
    backgrounds = [(rgb("paper"), 8), (halos[0], 4), (rgb("gray"), 4), (rgb("active"), 2), (rgb("ink"), 2)]
    blends = [
        background + (c - background) * i / n
        for background, n in backgrounds
        for c in pure
        for i in range(1, n)
    ]
    kept = np.array([rgb("paper")])
    # Pillow matches colours only roughly, so a blend too near a pure colour could replace it.
    for colours, min_distance in ((pure + halos, 1), (blends, 10)):
        for colour in colours:
            if np.abs(kept - colour).max(axis=1).min() >= min_distance:
                kept = np.vstack([kept, colour])
    return kept[:255].round().astype(np.uint8).tobytes()
