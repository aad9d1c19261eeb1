"""The page's code keeps to what the oldest supported browsers have."""

import re

import pytest

from kwviz.web import PAGE_STYLES, bundle, stylesheet

TOO_NEW = r"checkVisibility|\.groupBy\(|withResolvers|fromAsync|showPopover|\.(?:union|intersection)\("


@pytest.mark.parametrize("entry", ["dashboard-component.js", "player-component.js", "standalone.js"])
def test_a_bundle_needs_nothing_newer_than_safari_16_4(entry):
    assert re.findall(TOO_NEW, bundle(entry)) == []


def test_no_style_is_nested():
    assert re.findall(r"[{;]\s*&.*", stylesheet(*PAGE_STYLES)) == []
