// The vector type. A `real` holds WIDTH neighbouring cells along x: the device's preferred width on
// a CPU, and 1 on a GPU. A `mask` is the result of comparing two of them, for use in `?:`.
//
// The host puts WIDTH, the constants, the fitted polynomials and the structs before this file.

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define INLINE static inline __attribute__((always_inline))

#if WIDTH == 1
typedef float real;
typedef int mask;
#define asReal as_float
#define asBits as_int
#define toReal convert_float
#define loadUnaligned(address) (*(address))
#define anyLane(m) (m)
#define lowestLane(v) (v)
#define highestLane(v) (v)
#define firstLane(v) (v)
#else
typedef JOIN(float, WIDTH) real;
typedef JOIN(int, WIDTH) mask;
#define asReal JOIN(as_float, WIDTH)
#define asBits JOIN(as_int, WIDTH)
#define toReal JOIN(convert_float, WIDTH)
#define loadUnaligned(address) JOIN(vload, WIDTH)(0, address)
#define anyLane(m) (JOIN(either, WIDTH)(m) != 0)
#define lowestLane(v) JOIN(lowest, WIDTH)(v)
#define highestLane(v) (-lowestLane(-(v)))
#define firstLane(v) ((v).s0)

INLINE int either2(int2 m) { return m.x | m.y; }
INLINE int either4(int4 m) { return either2(m.lo | m.hi); }
INLINE float lowest2(float2 v) { return v.x < v.y ? v.x : v.y; }
INLINE float lowest4(float4 v) { return lowest2(v.lo < v.hi ? v.lo : v.hi); }
#if WIDTH >= 8
INLINE int either8(int8 m) { return either4(m.lo | m.hi); }
INLINE float lowest8(float8 v) { return lowest4(v.lo < v.hi ? v.lo : v.hi); }
#endif
#if WIDTH == 16
INLINE int either16(int16 m) { return either8(m.lo | m.hi); }
INLINE float lowest16(float16 v) { return lowest8(v.lo < v.hi ? v.lo : v.hi); }
#endif
#endif

#define load(address) (*(__global const real *)(address))
#define store(address, value) (*(__global real *)(address) = (value))

__constant float LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

// The x index of each lane of the vector that starts at cell i.
INLINE real laneIndex(int i) { return (float)i + loadUnaligned(LANE_NUMBERS); }

// One instruction each, where fmin and fmax would also test for NaN.
INLINE real lesser(real a, real b) { return a < b ? a : b; }
INLINE real greater(real a, real b) { return a > b ? a : b; }
INLINE real within(real x, real low, real high) { return lesser(greater(x, low), high); }
INLINE real magnitude(real x) { return asReal(asBits(x) & 0x7FFFFFFF); }

// The value where a mask holds, and zero elsewhere.
INLINE real where(mask m, real value) { return m ? value : (real)0.0f; }
