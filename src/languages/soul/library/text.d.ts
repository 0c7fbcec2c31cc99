declare module '*.soul' {
  const text: string;
  export default text;
}
