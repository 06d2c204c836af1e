// The messages of proto/nesting/v1/stock.proto, as far as the page reads them.

interface StockItem {
  sheet: Sheet;
  available: number;
  reserved: number;
  unlimited: boolean;
  reservations: { jobId: string; jobName: string; quantity: number }[];
  mass: number;
  sourceJobId: string;
}

interface StockPage {
  items: StockItem[];
  nextPageToken: string;
  totalSize: number;
}

interface StockChange {
  sequence: string;
  time: string;
  kind: string;
  sheetId: string;
  jobId: string;
  jobName: string;
  onHandChange: number;
  reservedChange: number;
  onHand: number;
  material: string;
}

interface PutSummary {
  added: number;
  changed: number;
  unchanged: number;
  warnings: string[];
}

interface PartCopies {
  partId: string;
  quantity: number;
}

interface CutReport {
  reportId: string;
  time: string;
  layouts: number[];
  scrapped: PartCopies[];
  remnantIds: string[];
  takenBack: boolean;
  obstacle: string;
}

interface CutProgress {
  stage: string;
  layouts: string[];
  parts: {
    partId: string;
    required: number;
    cut: number;
    scrapped: number;
    handedOver: number;
    remaining: number;
  }[];
  reports: CutReport[];
  missingStock: { sheetId: string; needed: number; available: number }[];
  continuedBy: string[];
  usesStock: boolean;
}
