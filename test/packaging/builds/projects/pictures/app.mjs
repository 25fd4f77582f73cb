import { renderGallery } from './gallery.mjs';

renderGallery().then((bytes) => {
  const href = URL.createObjectURL(new Blob([bytes]));
  document.body.append(
    Object.assign(document.createElement('a'), { href, download: 'a.pdf', text: 'Gallery' }),
  );
});
