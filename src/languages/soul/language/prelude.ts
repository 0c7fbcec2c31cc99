// The parts of the language that are written in it.
import { SourceText } from '../../../core/text/source.ts';

export const PRELUDE = new SourceText(
  '(built in)',
  `
T.elementType sum<T> (const T& values)
{
    T.elementType total;

    if const (T.isDynamicArray)
        for (int i = 0; i < values.size; ++i) total += values.at (i);
    else if const (T.isArray)
        for (wrap<T.size> i) total += values[i];
    else if const (T.size > 1)
        total = sum (values[:T.size / 2]) + sum (values[T.size / 2:]);
    else
        total = values[0];

    return total;
}

T.elementType product<T> (const T& values)
{
    T.elementType total = values.size > 0 ? 1 : 0;

    for (int i = 0; i < values.size; ++i)
        total *= values.at (i);

    return total;
}

Array.elementType read<Array, Index> (const Array& array, Index index)
{
    static_assert (Index.isScalar && ! Index.isVector, "read() needs a number for its index");

    if const (Index.isFloat)
        return array.at (int (floor (index)));
    else
        return array.at (index);
}

Array.elementType readLinearInterpolated<Array, Index> (const Array& array, Index index)
{
    static_assert (Array.elementType.isFloat, "readLinearInterpolated() needs an array of floats");
    let below = floor (float64 (index));
    let first = array.at (int (below));
    return first + (array.at (int (below) + 1) - first) * Array.elementType (float64 (index) - below);
}

// These run at the lower of the two rates, and take or give all of one frame's samples at the higher.
namespace resampling (using T, int factor)
{
    processor LatchUp
    {
        input stream T in;
        output stream T out[factor];

        void run()  { loop { for (wrap<factor> i) out[i] << in; advance(); } }
    }

    processor LatchDown
    {
        input stream T in[factor];
        output stream T out;

        void run()  { loop { out << in[factor - 1]; advance(); } }
    }

    processor LinearUp
    {
        input stream T in;
        output stream T out[factor];

        T last;

        void run()
        {
            loop
            {
                let step = (in - last) / T (factor);
                for (wrap<factor> i) out[i] << last + step * T (i + 1);
                last = in;
                advance();
            }
        }
    }

    processor LinearDown
    {
        input stream T in[factor];
        output stream T out;

        void run()  { loop { for (wrap<factor> i) out << in[i] / T (factor); advance(); } }
    }

    // Each octave takes an elliptic half-band filter, made of two chains of allpasses. It is flat up to 0.45 of the
    // lower rate, and takes 106 dB off from 0.55 of it.
    let octaves = int (roundToInt (log (float64 (factor)) / log (2.0)));

    struct Chain     { T x0, x1, x2, x3, x4; }
    struct HalfBand  { Chain even, odd; }

    // Adding and taking off a small number keeps a fading tail from becoming denormal, and slow.
    T allpass (T x, T& lastX, T lastY, float64 coefficient)
    {
        let y = T (coefficient) * (x - lastY) + lastX;
        lastX = x;
        return (y + T (1.0e-18)) - T (1.0e-18);
    }

    T pass (Chain& c, T x, float64 a, float64 b, float64 d, float64 e)
    {
        let first = allpass (x, c.x0, c.x1, a);
        let second = allpass (first, c.x1, c.x2, b);
        let third = allpass (second, c.x2, c.x3, d);
        c.x4 = allpass (third, c.x3, c.x4, e);
        return c.x4;
    }

    T passEven (HalfBand& h, T x)  { return pass (h.even, x, 0.035832788, 0.272040143, 0.572057197, 0.827124762); }
    T passOdd (HalfBand& h, T x)   { return pass (h.odd, x, 0.134090142, 0.424324871, 0.706292142, 0.941503094); }

    processor SincUp
    {
        input stream T in;
        output stream T out[factor];

        HalfBand[octaves] filters;
        T[factor] samples;

        void run()
        {
            loop
            {
                samples[0] = in;

                for (wrap<octaves> octave)
                {
                    let apart = factor >> octave;

                    for (int i = 0; i < factor; i += apart)
                    {
                        let x = samples.at (i);
                        samples.at (i) = passEven (filters[octave], x);
                        samples.at (i + apart / 2) = passOdd (filters[octave], x);
                    }
                }

                for (wrap<factor> i) out[i] << samples[i];
                advance();
            }
        }
    }

    processor SincDown
    {
        input stream T in[factor];
        output stream T out;

        HalfBand[octaves] filters;

        void run()
        {
            loop
            {
                var samples = in;

                for (wrap<octaves> octave)
                    for (int i = 0; i < factor >> (octave + 1); ++i)
                        samples.at (i) = T (0.5) * (passEven (filters[octave], samples.at (2 * i + 1))
                                                      + passOdd (filters[octave], samples.at (2 * i)));

                out << samples[0];
                advance();
            }
        }
    }
}
`,
);
