import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { assertSamePixels, visit } from "./harness.js";
import { noise, scene } from "./pictures.js";

visit("the candidates are the command's, and each has its thumbnail", async (tab) => {
  tab.write("a.png", scene(128, 64));
  tab.run("twizzle convert a.png --layout psp --format rgba8 --offset 64 -o a.bin");
  const { candidates } = JSON.parse(tab.run("twizzle detect a.bin --top 8 --json"));
  await tab.drop("a.bin");
  const widths = await tab.page
    .locator(".card canvas")
    .evaluateAll((all) => all.map((it) => it.width));
  assert.ok(widths.length > 1 && widths.every((width) => width > 1));
  assert.equal(widths.length, candidates.length);
  for (const [index, { args }] of candidates.slice(0, 3).entries()) {
    await tab.chooseCard(index);
    tab.run(`twizzle convert a.bin ${args.join(" ")} -o expected.png`);
    assertSamePixels((await tab.saveBothWays("png")).bytes, tab.read("expected.png"));
  }

  await tab.set({ layout: "3ds" });
  await tab.page.getByText("Search again").click();
  await tab.page.locator("#clues").getByLabel("layout").check();
  await tab.click("Search");
  const titles = await tab.page.locator(".card bdi").allTextContents();
  assert.ok(titles.length && titles.every((title) => title.endsWith("on 3ds")), titles.join());
});

visit("the sample dump is found", async (tab) => {
  await tab.click("Try an unknown dump");
  // The bytes cannot tell red from blue.
  assert.match(await tab.text("command"), /switch --format (rgba8|bgra8) --size 512x512 -o/);
});

visit("a picture that comes with a dump waits for the search", async (tab) => {
  tab.write("a.png", scene(64, 64));
  tab.write("edit.png", scene(64, 64, { phase: 1 }));
  tab.run("twizzle convert a.png --layout psp --format rgba8 -o a.bin");
  await tab.drop(["a.bin", "edit.png"]);
  assert.match(await tab.text("command"), /--layout psp/);
  await tab.saveBothWays("replace");
});

visit("the picture follows every setting", async (tab) => {
  tab.write("a.bin", noise(1 << 18, 1));
  await tab.drop("a.bin");
  assert.match(await tab.text("gallery-note"), /Nothing here looks like a texture/);
  await tab.page.getByText("Mips, layers and byte order").click();
  await tab.page.getByLabel("RGB", { exact: true }).check();
  const changes = [
    { width: "64", height: "64" },
    { layout: "3ds" }, // where the command line's rgba8 is another format
    { offset: "0x40" },
    { flip: true },
    { flip: false, layout: "switch", format: "bc1" },
    { "block-height": "1" },
    { mips: "2", layers: "2", mip: "1", layer: "1" },
    { mips: "1", layers: "", depth: "4", layer: "3" },
    { depth: "", layout: "wiiu", format: "rgb565", "tile-mode": "4", "pipe-bank": "5" },
    { layout: "xbox360", "byte-swap": "16" },
    { layout: "custom", pattern: "y1 x1^y0 y0 x0" },
    { layout: "ps2", format: "pal4", "ps2-4bit": "as8", "byte-swap": "" },
    {
      "ps2-4bit": "",
      format: "pal8",
      "palette-offset": "4096",
      "palette-order": "csm1",
      "half-alpha": true,
    },
    { layout: "gamecube", "palette-format": "rgb565", "half-alpha": false },
  ];
  const seen = new Set();
  for (const change of changes) {
    await tab.set(change);
    assert.equal(await tab.text("problem"), "");
    const { data } = PNG.sync.read((await tab.saveBothWays("png")).bytes);
    const opaque = data.map((value, at) => (at % 4 === 3 ? 255 : value));
    assert.ok((await tab.shown()).data.equals(opaque), JSON.stringify(change));
    seen.add(data.toString("hex"));
  }
  assert.equal(seen.size, changes.length);
});

visit("a paletted dump takes a palette file and an edit", async (tab) => {
  tab.write("a.png", scene(64, 64));
  tab.write("edit.png", scene(64, 64, { phase: 1 }));
  tab.run("twizzle convert a.png --layout psp --format pal8 --palette colours -o a.raw");
  const around = noise(100, 1);
  tab.write("a.bin", Buffer.concat([around, tab.read("a.raw"), around]));
  await tab.drop("a.bin");
  await tab.set({ layout: "psp", format: "l8", width: "64", height: "64", offset: "100" });
  await tab.drop("colours", "#choose-palette");
  assert.match(await tab.text("command"), /--format pal8 .*--palette colours/);
  await tab.saveBothWays("png");
  await tab.saveBothWays("dds");
  await tab.drop("edit.png");
  const { bytes } = await tab.saveBothWays("replace");
  assert.deepEqual([bytes.subarray(0, 100), bytes.subarray(-100)], [around, around]);
  assert.ok(!bytes.equals(tab.read("a.bin")));
});

visit("a container can be read as a dump", async (tab) => {
  tab.write("a.png", scene(64, 64));
  tab.run("twizzle convert a.png --format bc1 -o a.nutexb");
  await tab.drop("a.nutexb");
  await tab.page.getByLabel("Raw dump").check();
  await tab.settle();
  await tab.set({ layout: "linear", format: "bc4", width: "32", height: "32", offset: "" });
  await tab.saveBothWays("png");
  await tab.saveBothWays("dds");
});
