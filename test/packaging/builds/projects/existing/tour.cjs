// Goes through every part that loads on demand, with the three entries that it is given.
exports.tour = async function tour({ createElement }, platen, read, pdf, encrypted) {
  const form = await read.openPdf(
    Uint8Array.from(atob(encrypted), (c) => c.charCodeAt(0)),
    { password: 'user' },
  );
  await form.fill({ name: 'Ζωή' }, { flatten: true });
  form.selectPages(1);
  const filled = await (
    await read.openPdf(await form.save({ incremental: true }), { password: 'owner' })
  ).save({ decrypt: true });

  const Helvetica = pdf.standardFont({ BaseFont: 'Helvetica' });
  const paint = (painter) =>
    painter.pdf(({ content, use }) => {
      content.beginText();
      content.setFont(use('Font', Helvetica), 10);
      content.setTextMatrix([1, 0, 0, -1, 20, 20]);
      content.showText('Stamped');
      content.endText();
    });
  const stamp = createElement(platen.Canvas, { paint, style: { width: 99, height: 30 } });
  const bytes = await platen.renderToBytes(
    createElement(platen.Document, null, createElement(platen.PdfPages, { src: filled }, stamp)),
  );

  const file = await read.openPdf(await read.mergePdfs([bytes]));
  const page = file.page(1);
  const failure = await read.openPdf(new Uint8Array(1)).catch((error) => error);
  return {
    text: await page.text(),
    png: (await page.toImage({ dpi: 9 }))[0],
    jpeg: (await page.toImage({ dpi: 9, format: 'jpeg' }))[0],
    sharesClasses: failure instanceof platen.PlatenError && file.trailer.Root instanceof pdf.PdfRef,
  };
};
