/** docs/guide.md as HTML, from build-scripts/package/guide.js. */
declare module "virtual:guide" {
  const html: string;
  export default html;
}
