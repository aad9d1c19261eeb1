export interface Control {
  group?: string;
  inCompare?: boolean;
}
