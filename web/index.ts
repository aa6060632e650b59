export type * from "./analysis/types.js";
export { type Family, type FamilyName, families, type LinkName, type PartName } from "./engine/families.js";
export { type ErrorCode, type ErrorPlace, type ErrorReport, QerdfError } from "./errors.js";
export { scenarios, simulateScenario } from "./lab/simulate.js";
export type * from "./lab/types.js";
export type * from "./reading/types.js";
export type * from "./result/types.js";
export { readTable } from "./table/read-table.js";
export type * from "./table/types.js";
