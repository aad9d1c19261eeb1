// What kwviz uses of the objects that Panel passes to a component's `render`.

export interface PanelModel {
  opening: string;
  send_msg(text: string): void;
  on(event: "msg:custom", listener: (text: string) => void): void;
  on(event: "remove", listener: () => void): void;
}

export interface PanelView {
  el: HTMLElement;
  parent: PanelView | null;
  child_models?: object[];
  /** The Bokeh model, which has the size that the host asks for. */
  model: {
    document: { is_idle: boolean; on_event(name: string, listener: () => void): void; roots(): { id: string }[] };
    height: number | null;
    sizing_mode: string | null;
    properties: { height: object; sizing_mode: object };
    on_change(properties: object[], listener: () => void): void;
  };
}

export interface RenderArguments {
  model: PanelModel;
  view: PanelView;
}
