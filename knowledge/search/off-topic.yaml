# What decobot does not answer.

# The endings of entries' messages that have many causes besides ours. Alone, such a message gets the entries that list
# it; in a longer question, the other words have to be on topic.
commonErrors:
  - "'NoneType' object is not callable"
  - "'int' object is not callable"
  - "'str' object is not callable"
  - "'float' object is not callable"
  - "'bool' object is not callable"
  - "'list' object is not callable"
  - "'dict' object is not callable"
  - "maximum recursion depth exceeded"
  - "referenced before assignment"
  - "where it is not associated with a value"
  - "was never awaited"
  - "got multiple values for argument '{name}'"
  - "isinstance() arg 2 must be a type"
  - "type object '{Class}' has no attribute '{name}'"
  - "'super' object has no attribute '{name}'"

# Messages that nearly always have another cause. The search takes no notice of them; they only serve to name suspects
# for a traceback sent to /fix.
vagueErrors:
  - "TypeError: {method}() missing 1 required positional argument: '{name}'"
  - "TypeError: __init__() missing 1 required positional argument: '{name}'"
  - "TypeError: object NoneType can't be used in 'await' expression"
  - "TypeError: 'NoneType' object is not subscriptable"
  - "NameError: name '{name}' is not defined"
  - "AttributeError: '{Class}' object has no attribute '{name}'"
  - "TypeError: {method}() got an unexpected keyword argument '{name}'"

# Subjects that share words with ours. They are ranked along with the entries, and a question is declined when one of
# them comes first.
subjects:
  learning:
    - recommend a course, book, class or tutorial for a beginner
    - self taught, self study or self paced online lessons to get a programming job
    - homework for my computer science class at school or college is due
    - project ideas to practise, and how long learning takes
  installing:
    - pip install fails building a wheel in my virtual environment
    - ModuleNotFoundError no module named, or ImportError cannot import name
    - circular import from a partially initialized module
    - what is __init__.py for in a package, relative import from a parent folder
    - import a class or function from another file, or from java, C++ or cython
    - static linking or packaging an exe with pyinstaller
    - what is new in Python 3.12, 3.13 or 3.14, how do I upgrade
    - which editor, IDE or interpreter version on windows, mac or linux
  web:
    - static files, css and images are not loading in django or flask, 404 collectstatic
    - a cloud, ec2, docker or postgres instance refuses the connection
    - host or deploy a static site, or self host my bot on a server
    - self signed certificate verify failed with requests ssl
    - find an html element by class name or attribute with beautifulsoup or selenium
    - 405 method not allowed for a POST or GET request to an api route
    - private key, private repo or repository, static ip address or token
    - private versus public ip address, network or key
    - filter or query by a property, a foreign key or a field of a model in django, app engine or an ORM
    - extend a base template in jinja, connect a signal
    - django model migration, queryset, class based view or sqlalchemy database query
    - a wrapper library for a REST api or a C library
  discord:
    - my discord bot is offline or does not respond to commands
    - Bot or Client __init__ is missing the argument intents
    - slash commands do not sync or show up, load a cog extension
    - send a private message or embed, mention a user, give a role in a channel
    - write a self bot
  data:
    - set the properties of a figure, a subplot or an axis
    - pandas dataframe column, numpy array shape or matplotlib plot
    - class imbalance, class weights and labels when training a classifier model
    - self attention layer in pytorch or tensorflow
    - DataFrame, Series or numpy ndarray object is not callable or has no attribute
    - matrix multiplication with the @ operator
    - read or write a csv, json, excel or text file
    - file descriptor is bad or too many open files, socket closed
  basics:
    - sort, reverse, copy, flatten or remove duplicates from a list or dict
    - how do I write a list or dict comprehension, the syntax with if else or nested loops
    - how do I make, use or change a global variable
    - get a default value from a dict, count with a Counter, increment a number
    - pass a function or a reference as an argument
    - delete a variable or an object, remove whitespace
    - difference between a list, a tuple and a set, or between is and ==
    - which string method splits, replaces or formats text
    - convert user input from str to int, round a float
    - the sort or append method returns None
    - my function prints the value but returns None
    - read command line arguments
    - count the instances or occurrences of a character in a string, or an item in a list
    - changing a copy changes the original, or all rows of my 2d list change together
    - store objects in a list, how to name variables
    - what do *args and **kwargs mean in a function
    - what does yield do, generator versus iterator
    - what is a lambda, lambdas in a loop all use the last value
    - what does if __name__ == "__main__" do
    - underscore as a throwaway variable in a for loop, or in a number
    - decorate terminal output with colors
    - while loop never ends, break out of a loop
    - catch an exception with try except finally, or open a file using with
    - what is the with statement or a context manager, use one to open several files
    - regex character class, match an email, date and time format
    - type hint a list, dict or optional value, static type checking, static typing or static analysis with mypy
  errors:
    - I named a variable list, str, sum, input or print and now the builtin is not callable
    - int or float object is not callable in a maths formula, multiplying with parentheses
    - module object is not callable after import
    - tuple or list object is not callable when indexing, or from a missing comma
    - NoneType object is not subscriptable, not iterable or has no attribute
    - str, list, dict or module object has no attribute
    - type object datetime has no attribute datetime or timedelta
    - NameError name is not defined for a library I did not import, a typo or a variable in my script
    - function call is missing a required positional argument, or a library got an unexpected keyword argument
    - UnboundLocalError changing a global variable in a function or an if branch
    - variable scope in a nested or recursive function
    - RecursionError in my recursive fibonacci, factorial, flood fill or tree search
    - how do I fix an indentation error
    - IndexError list index out of range, KeyError, ValueError, ZeroDivisionError
    - SyntaxError invalid syntax, IndentationError unexpected indent
    - unhashable type list or dict as a key, unsupported operand types
    - object is not JSON serializable
  otherProperties:
    - read the properties or metadata of a file, an image, a document or an installer
    - system properties, or a .properties configuration file
    - add, delete or look up a property of a json object or a dictionary, expecting property name
    - bind a property in a gtk, qt, kivy or blender interface
    - a property of a unicode character, an xml or html tag, or a graph node
    - a datastore, ndb or sqlalchemy model's property
  otherConstructors:
    - the constructor of a builtin list, set, dict, str, int, deque or DataFrame
    - a library's init function, as in pygame.init, or an init.d script
    - define a class or a method in a C extension with the C api
    - walk or parse an abstract syntax tree with ast
    - positional and optional arguments in argparse
    - document classes and methods with sphinx, or draw a uml diagram
    - descriptor requires a datetime object but received a str
  concurrency:
    - coroutine was never awaited when I call sleep, send or main
    - how do async and await work
    - asyncio event loop is already running or closed, run tasks in parallel
    - threading versus multiprocessing, make my script faster
    - set a property of a qt, kivy or tkinter widget
    - tkinter button command runs immediately, pygame window freezes or closes
    - clear the pip, browser or redis cache, or __pycache__
  objects:
    - difference between __str__ and __repr__, print an object and its attributes nicely
    - overload the + operator
    - what are dunder or magic methods
    - operator overloading with __add__, __eq__ or __lt__ to compare or sort objects
    - list the methods and attributes of an object with dir, getattr and setattr
    - add, store or find objects in a list or dict
    - composition versus inheritance, what is polymorphism
    - save, pickle, deep copy or convert an object to json or a dict
    - get the name of a variable, or the number of parameters of a function
    - get the class name or type of an object, check it with isinstance
    - get all the subclasses of a class
    - make my class iterable or hashable
    - create an instance of a class, or call a function, from its name in a string
    - what is __slots__ good for, does it save memory
    - refactor a class or init that has too many parameters
    - write a custom exception class
    - loop over an enum or get a member by value
    - override a default setting, a config, a path, a builtin such as print, or overwrite a file
    - is a builtin such as str, map or range a class or a function
    - mock a request in a pytest unit test
    - run the same test case with different data, private test cases fail
  elsewhere:
    - lua, perl or go
    - javascript, typescript, angular, react, rust, swift or ruby code
    - typescript or angular decorators
    - css class or css property
    - interior decorator, decorating a room, a cake or a christmas tree
    - rental property prices and real estate
    - my script is super slow, a super simple or super easy program, sudo super user
    - tell me a joke, the weather, good morning, who made you
