"""Write Algorithm 2 as the code of a single node.

Check it:  kwviz grade THIS_FILE.py
Watch it:  kwviz serve --program THIS_FILE.py
Break it:  kwviz hunt --program THIS_FILE.py

The page lists the pseudocode under Algorithm 2.

A node knows me.degree, me.k and me.max_degree (Δ).
`inbox = yield message` is one round: every neighbour
gets the message, and inbox lists what they sent.
Your own message is not in your inbox.
"""

from kwviz import Me, Rounds

follows = "known-delta"  # check its lemmas


def node(me: Me) -> Rounds:
    me.x = 0
    me.gray = False
    # δ̃: the white nodes among me and my neighbours.
    # Any number that you put on `me` shows in the page.
    me.white = me.degree + 1
    for ell in reversed(range(me.k)):
        for m in reversed(range(me.k)):
            me.ell, me.m = ell, m  # for the lemmas
            # 1. Set me.active: is δ̃ ≥ (Δ+1)^(ℓ/k)?
            # 2. If so, raise me.x to (Δ+1)^(−m/k).
            xs = yield me.x
            me.heard = sum(xs)
            # 3. Set me.gray: is this node covered?
            # 4. Exchange colours, and count δ̃ again.
