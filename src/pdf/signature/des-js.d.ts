declare module 'des.js' {
  interface Cipher {
    update(data: Uint8Array): number[];
    final(): number[];
  }
  interface Algorithm {
    create(options: { type: 'decrypt'; key: Uint8Array; iv: Uint8Array }): Cipher;
  }
  const des: { EDE: Algorithm; CBC: { instantiate(algorithm: Algorithm): Algorithm } };
  export default des;
}
