#define COLUMN 0.3f
/* theta, d, a, alpha, sigma */
static const float table[][5] =
{
    {0,        COLUMN, 0,     M_PI_2, 0}, // 1
    {-M_PI/2,  0,      0.45f, 0,      0},
    {0,        1e-1,   .05,   0,      1},
};
