/** Whether a client can tell a failed stream from a whole one. workerd and edge-runtime end both alike. */
export const canCutResponses = (): boolean => !('WebSocketPair' in globalThis || 'EdgeRuntime' in globalThis)
