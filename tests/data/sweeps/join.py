def node(me):
    degrees = yield me.degree
    me.in_set = me.degree >= max(degrees, default=0) or me.random() < 0.5
