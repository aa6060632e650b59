// Loading fflate through this file lets a bundler leave the rest of it out.
export { Gunzip } from "fflate";
