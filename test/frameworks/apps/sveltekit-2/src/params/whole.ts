export const match = (text: string) => /^\d+$/.test(text)
