export interface SchemaName {
  url: string;
  context: string;
  type: string;
}
