// Panel loads BokehJS before the page's own code.
declare const Bokeh: any;

// Workers have it, and the "dom" library lacks it.
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}
