// Panel loads BokehJS before the page's own code.
declare const Bokeh: any;
