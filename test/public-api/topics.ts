// Which sections of the manual explain what, as `page#heading`. A name is looked for in them in this order.

export const COMPONENTS: Record<string, string> = {
  Document:
    'pages#metadata navigation#props-of-the-document navigation#actions security#passwords security#signatures signing#options ' +
    'standards#levels standards#cmyk-and-output-intents standards#tags standards#factur-x-and-zugferd images#when-an-image-fails numbering#headings numbering#references',
  Page:
    'pages pages#size pages#repeated-boxes long-documents#sheets long-documents#footnotes existing-pdfs#in-jsx ' +
    'migrating#kept-only-for-react-pdf',
  View: 'styles#flexbox',
  Text: 'text text#hyphenation pages#breaks graphics#svg',
  Link: 'navigation#links navigation#actions',
  'Header Footer ReportHeader ReportFooter': 'pages#headers-and-footers styles',
  'PageNumber TotalPages': 'pages#page-numbers',
  'Image ImageBackground':
    'images images#sources images#formats images#when-an-image-fails images#caching graphics#svg',
  'Heading PageRef TableOfContents BulletList NumberedList ListItem':
    'long-documents#headings-references-and-lists numbering#headings numbering#legal-lists',
  Ref: 'numbering#references',
  'Figure ListOfFigures': 'numbering#figures',
  'IndexEntry Index': 'numbering#the-index',
  Ruby: 'scripts#ruby',
  Footnote: 'long-documents#footnotes',
  Columns: 'long-documents#columns',
  Watermark: 'long-documents#watermarks',
  'Table TableRow TableCell': 'tables tables#columns tables#wide-tables tables#styles tables#page-ends',
  'TableHead TableFoot': 'tables#page-ends',
  DataTable: 'tables#datatable tables#columns tables#wide-tables tables#styles values',
  Stream: 'streams',
  PdfPages: 'existing-pdfs#in-jsx existing-pdfs#choosing-pages',
  'Note Highlight': 'navigation#comments navigation#destinations',
  Attachment: 'navigation#attachments navigation#comments',
  'Svg G Path Rect Line Circle Ellipse Polygon Polyline Tspan Defs ClipPath Marker': 'graphics#svg',
  'LinearGradient RadialGradient Stop': 'graphics#svg',
  Arc: 'graphics#svg graphics#arcs-chords-and-pies',
  Canvas: 'graphics#canvas',
  'FieldSet TextInput Checkbox RadioGroup Radio Select List Button SignatureField':
    'forms#fields migrating#kept-only-for-react-pdf',
  'BarChart LineChart AreaChart ComboChart ScatterChart PieChart': 'charts charts#data charts#size-and-look',
  'Barcode QRCode': 'barcodes barcodes#types barcodes#props',
  PaymentCode: 'payment-codes#paymentcode barcodes#props',
  SwissQrBill: 'payment-codes#swissqrbill',
  Labels: 'labels',
  FitText: 'labels#fittext',
  Invoice: 'invoices#pages',
  FilledTemplate: 'templates',
  Markdown: 'markdown markdown#props html#props',
  Html: 'html html#props react-dom#elements-in-html',
  HtmlPages: 'html#whole-pages html#props',
  Formula: 'formulas-and-code#formulas',
  Code: 'formulas-and-code#code',
  Tailwind: 'react-dom#tailwind',
  Xml: 'xml xml#props',
  'PDFViewer PDFDownloadLink BlobProvider': 'browser#a-link-and-a-preview',
  PDFPreview: 'browser#pdfpreview',
  Warn: 'errors',
  WithLanguage: 'values#language',
};

/** Props that many components share, by the interfaces that declare them. They are listed once. */
export const SHARED_PROPS = [
  {
    title: 'Boxes',
    owners: ['NodeProps'],
    sections:
      'scripts#language pages#breaks pages#repeated-boxes navigation#destinations navigation#bookmarks ' +
      'standards#tags long-documents#marks numbering#headings styles',
  },
  { title: 'Containers', owners: ['ViewProps'], sections: 'pages#breaks pages#page-numbers' },
  { title: 'Shapes', owners: ['SVGPresentationAttributes'], sections: 'graphics#svg' },
  { title: 'Fields', owners: ['FormCommonProps'], sections: 'forms#fields' },
  {
    title: 'Charts',
    owners: ['ChartProps', 'PlotProps'],
    sections: 'charts#data charts#size-and-look charts#axes',
  },
];

export const STYLES =
  'scripts#direction scripts#vertical-and-turned-text styles#flexbox styles#boxes styles#painting text#properties text#line-breaks text#hyphenation ' +
  'fonts#features color#gradient-backgrounds color#shadows color#blend-modes long-documents#floats ' +
  'long-documents#columns styles#grids styles#page-breaks graphics#svg migrating#kept-only-for-react-pdf css#logical-properties';

/** Functions and other values. Those of `platen-pdf/pdf` have a page that lists them. */
export const VALUES =
  'migrating#kept-only-for-react-pdf rendering#functions rendering#instances rendering#assets long-documents#measuring-text ' +
  'long-documents#headings-references-and-lists pages#page-numbers fonts#registering styles browser errors ' +
  'existing-pdfs#reading existing-pdfs#editing stamping invoices#data testing#pictures signing#checking-signatures deploying#a-pool deploying#http deploying#a-queue';

/** By the name of their type. */
export const OPTIONS: Record<string, string> = {
  RenderOptions: 'rendering#options',
  ResponseOptions: 'rendering#options',
  AssetOptions: 'rendering#assets',
  OpenOptions: 'existing-pdfs#reading',
  StampOptions: 'stamping#the-stamp',
  CompareOptions: 'testing#pictures existing-pdfs#reading',
  PoolOptions: 'deploying#a-pool',
  HandlerOptions: 'deploying#http',
  QueueOptions: 'deploying#a-queue',
  WorkerOptions: 'deploying#a-queue',
};
