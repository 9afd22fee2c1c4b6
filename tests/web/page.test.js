import assert from "node:assert/strict";
import { serve, visit } from "./harness.js";
import { noise, png, scene } from "./pictures.js";

async function openNoise(tab) {
  const rgba = noise(32 * 16 * 4, 1);
  tab.write("a.png", png(32, 16, rgba));
  tab.run("twizzle convert a.png --format rgba8 -o a.dds");
  await tab.drop("a.dds");
  return rgba;
}

visit("the lists are those of the command", async (tab) => {
  const { layouts, formats } = JSON.parse(tab.run("twizzle formats --json"));
  for (const [name, list] of Object.entries({ layout: layouts, format: formats })) {
    const offered = await tab.page.locator(`[name=${name}] option`).allTextContents();
    assert.deepEqual(offered.sort(), list.map((each) => each.name).sort());
  }

  tab.write("a.bin", noise(256, 1));
  await tab.drop("a.bin");
  await tab.set({ layout: "3ds" });
  const entries = await tab.page.locator("[name=palette-format] option").allTextContents();
  assert.ok(entries.includes("abgr8 (3ds rgba8)"));
  assert.ok(!["bc1", "l4", "pal8"].some((name) => entries.includes(name)));
});

visit("channels, chequerboard, zoom and the pixel under the pointer", async (tab) => {
  const rgba = await openNoise(tab);
  const canvas = tab.page.locator("#picture");
  for (const [channel, letter] of [..."RGBA"].entries()) {
    await tab.page.getByLabel(letter, { exact: true }).check();
    const grey = rgba.map((_, at) => (at % 4 === 3 ? 255 : rgba[at - (at % 4) + channel]));
    assert.ok((await tab.shown()).data.equals(grey), letter);
  }

  const ground = () => canvas.evaluate((it) => getComputedStyle(it).backgroundImage);
  assert.match(await ground(), /conic-gradient/);
  await tab.page.getByLabel("Chequerboard").uncheck();
  assert.equal(await ground(), "none");

  await tab.page.locator("#zoom-level").click();
  for (let i = 0; i < 3; i++) await tab.click("Zoom in");
  assert.equal((await canvas.boundingBox()).width, 32 * 4);
  await canvas.hover({ position: { x: 5 * 4 + 2, y: 2 * 4 + 2 } });
  const at = (2 * 32 + 5) * 4;
  assert.deepEqual((await tab.text("pixel")).match(/\d+/g).map(Number), [
    5,
    2,
    ...rgba.subarray(at, at + 4),
  ]);
});

visit(
  "the keyboard does it all",
  async (tab) => {
    const { keyboard } = tab.page;
    async function pressOn(selector, key) {
      const isThere = () => tab.page.evaluate((it) => document.activeElement.matches(it), selector);
      for (let presses = 0; !(await isThere()); presses++) {
        assert.ok(presses < 60, `Tab never reaches ${selector}`);
        await keyboard.press("Tab");
      }
      await keyboard.press(key);
      await tab.settle();
    }
    async function pick(selector, name) {
      const choosing = tab.page.waitForEvent("filechooser");
      await pressOn(selector, "Enter");
      await (await choosing).setFiles(`${tab.folder}/${name}`);
      await tab.settle();
    }
    tab.write("a.png", scene(32, 32));
    tab.write("b.png", scene(32, 32, { phase: 1 }));
    tab.run("twizzle convert a.png b.png --mips 2 -o two.bntx");

    await pick("#welcome .primary", "two.bntx");
    await pressOn("#gallery input", "ArrowDown");
    await pressOn("#stage", "1");
    await keyboard.press("+");
    assert.equal(await tab.text("zoom-level"), "200%");
    await pressOn("#mip", "ArrowDown");
    assert.equal((await tab.download(() => pressOn("#save-png", "Enter"))).name, "two_b_mip1.png");
    await pressOn("#copy", "Space");
    const copied = await tab.page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, "twizzle convert two.bntx --index 1 --mip 1 -o two_b_mip1.png");

    await pressOn("#mip", "ArrowUp");
    await pick("#put-back", "a.png");
    assert.equal((await tab.download(() => keyboard.press("Enter"))).name, "two-patched.bntx");
    await pressOn("#as-container", "ArrowRight");
    await tab.set({ width: "8", height: "8", offset: "0x10" });
    await pressOn("[name=offset]", "Shift+ArrowUp");
    assert.match(await tab.text("command"), /--offset 0x20/);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit(
  "a narrow window needs no scrolling sideways, and keeps the picture in sight",
  async (tab) => {
    const width = () => tab.page.evaluate(() => document.documentElement.scrollWidth);
    assert.equal(await width(), 320);
    const name = `${"long".repeat(30)}.bin`;
    tab.write(name, noise(4096, 1));
    await tab.drop(name);
    await tab.set({ format: "pal8", "palette-offset": "4" });
    assert.equal(await width(), 320);
    await tab.page.locator("#copy").scrollIntoViewIfNeeded();
    assert.ok((await tab.page.locator("#picture").boundingBox()).y >= 0);
  },
  { viewport: { width: 320, height: 700 } },
);

visit("errors name their cause, and the open file stays", async (tab) => {
  const picture = scene(32, 16);
  tab.write("early.png", picture);
  await tab.drop("early.png");
  assert.match(await tab.text("alert-text"), /^early.png is a picture: first open the texture/);

  await openNoise(tab);
  const cases = [
    ["empty.bin", Buffer.of(), /is empty/],
    ["small.png", scene(8, 8), /8x8.*32x16|32x16.*8x8/],
    ["cut.png", picture.subarray(0, 100), /cut short/],
    ["flipped.png", picture.map((byte, at) => (at === 100 ? ~byte : byte)), /checksum/],
    ["photo.jpg", noise(100, 1), /cannot be read as a PNG/],
    ["a.pal", noise(1024, 1), /no use for a palette/],
  ];
  for (const [name, bytes, cause] of cases) {
    tab.write(name, bytes);
    await tab.drop(name);
    const text = await tab.page.locator("#alert-text").innerText();
    assert.ok(text.startsWith(`${name}: `) && cause.test(text), text);
  }
  await tab.saveBothWays("dds");

  tab.write("cut.dds", tab.read("a.dds").subarray(0, 500));
  await tab.drop("cut.dds");
  assert.match(await tab.text("alert-text"), /^cut.dds: .* raw dump/);
  const mistakes = [
    [{ layout: "linear", format: "rgba8", width: "64", height: "64" }, /needs 16384 bytes/],
    [{ width: "99999" }, /32768/],
    [{ width: "4", height: "4", offset: "ten" }, /offset takes a whole number/],
    [{ offset: "", format: "pal8", "palette-offset": "500" }, /palette is too short/],
    [{ format: "astc4x4" }, /cannot decode astc4x4/],
  ];
  for (const [change, cause] of mistakes) {
    await tab.set(change);
    assert.match(await tab.text("problem"), cause);
    assert.ok(await tab.page.locator("#save-png").isDisabled());
  }
  await tab.saveBothWays("dds");
  await tab.set({ format: "l8" });
  await tab.saveBothWays("png");
});

visit("neither the page nor its worker can reach another origin", async (tab) => {
  let requests = 0;
  const other = await serve((_, response) => {
    requests++;
    response.writeHead(200, { "access-control-allow-origin": "*" }).end();
  });
  try {
    const reaches = (url) => fetch(url).then(Boolean, () => false);
    for (const scope of [tab.page, tab.page.workers()[0]]) {
      assert.ok(await scope.evaluate(reaches, tab.page.url()));
      assert.ok(!(await scope.evaluate(reaches, other.url)));
    }
    assert.equal(requests, 0);
    assert.ok(await reaches(other.url));
  } finally {
    other.close();
  }
});
