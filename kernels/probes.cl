// Kernels that only measure the device: its memory bandwidth and its arithmetic peak.

// Each work item copies `count` floats.
__kernel void probeCopy(__global const float *from, __global float *to, int count) {
  size_t first = get_global_id(0) * count;
  for (int i = 0; i < count; i += WIDTH) {
    store(to + first + i, load(from + first + i));
  }
}

// Each lane does CHAINS multiply-adds a round, which do not wait for each other.
__kernel void probeArithmetic(__global float *to, float factor, int rounds) {
  real chain[CHAINS];
  _Pragma("unroll") for (int n = 0; n < CHAINS; n++) {
    chain[n] = laneIndex(get_global_id(0) + n);
  }
  for (int round = 0; round < rounds; round++) {
    _Pragma("unroll") for (int n = 0; n < CHAINS; n++) { chain[n] = chain[n] * factor + factor; }
  }
  real sum = 0.0f;
  _Pragma("unroll") for (int n = 0; n < CHAINS; n++) { sum += chain[n]; }
  store(to + get_global_id(0) * WIDTH, sum);
}
