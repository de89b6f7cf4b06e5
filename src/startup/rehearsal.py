# A paste with common constructs and mistakes. The build diagnoses it, to learn which code to compile ahead.
import functools


def logged(func):
    @functools.wraps(func)
    def wrapper(*args, **kwargs):
        print(f"calling {func.__name__}")
        func(*args, **kwargs)
    return wrapper


class Shape:
    sides = 4

    def __init__(self, size):
        self.size = size

    @staticmethod
    def corners():
        return sides

    @classmethod
    def unit(cls):
        return cls(1)

    @property
    def area(self):
        return self.size * self.size

    @logged
    def scaled(self, factors):
        return [self.size * factor for factor in factors if factor > 0]

    def describe():
        return "a shape"


class Square(Shape):
    def __init__(self):
        super().__init__(2)


for shape in (Shape.unit(), Square()):
    if shape.area:
        print(shape.corners(), len(shape.scaled([1, 2])), shape.describe())
