// A machine, and the tool path that the server makes for it.

interface CutSettings {
  kerf: number;
  leadIn: number;
  leadOut: number;
  feed: number;
  pierceSeconds: number;
  spacing: number;
  margin: number;
  power: number;
}

type MachineRow = Grade & Partial<CutSettings>;

interface Machine extends Partial<CutSettings> {
  name: string;
  kind: string;
  unit: string;
  example?: boolean;
  table: MachineRow[];
  commonCuts?: boolean;
  tabs?: { width?: number; spacing?: number; maxPartSize?: number };
  marking?: boolean;
  cropCuts?: boolean;
  skeletonSpacing?: number;
  travelFeed?: number;
  markFeed?: number;
  markPower?: number;
  liftHeight?: number;
  liftSeconds?: number;
  smallHoleSize?: number;
  smallHoleFeedShare?: number;
  dialect?: string;
  programTemplate?: string;
  ratePerHour?: number;
  setupCost?: number;
  sheetHandlingCost?: number;
  markup?: number;
}

interface PathStep {
  kind: string;
  seconds: number;
  lifted?: boolean;
  placement?: number;
  /** Each is x, y and the bulge of the edge that leaves it. */
  points: [number, number, number][];
}

interface ToolPath {
  seconds: number;
  /** Otherwise the machine has no feed, and the seconds only give the proportions. */
  timed: boolean;
  steps: PathStep[];
}

interface NestRequest {
  machine?: Machine;
}

interface Imported {
  machine: Machine;
}

interface Totals {
  pierces: number;
  travelLength: number;
  machineCost: number;
  setupCost: number;
  price: number;
  timeEstimated: boolean;
}

interface NestResult {
  parts: { partId: string; order: string; placed: number; unitPrice: number; totals: Totals }[];
  orders: { order: string; totals: Totals }[];
}
